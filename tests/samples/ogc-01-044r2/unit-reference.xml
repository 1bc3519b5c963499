<?xml version="1.0" encoding="UTF-8"?>
<unitReference xmlns="http://www.posc.org/schemas" uom="#m"/>
