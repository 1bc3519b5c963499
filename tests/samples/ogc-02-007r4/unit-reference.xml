<?xml version="1.0" encoding="UTF-8"?>
<unitReference xmlns="urn:uom-xsd:ogc-02-007r4" uom="#ft"/>
