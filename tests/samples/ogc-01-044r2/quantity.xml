<?xml version="1.0" encoding="UTF-8"?>
<quantity xmlns="http://www.posc.org/schemas" uom="#ft">84.6</quantity>
