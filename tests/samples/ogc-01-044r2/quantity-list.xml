<?xml version="1.0" encoding="UTF-8"?>
<quantityList xmlns="http://www.posc.org/schemas" uom="#ft">78.2 238.1 344.0 511.2</quantityList>
