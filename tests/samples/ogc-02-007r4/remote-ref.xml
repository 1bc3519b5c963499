<?xml version="1.0" encoding="UTF-8"?>
<remoteRef xmlns="urn:uom-xsd:ogc-02-007r4" id="ft" to="definitions.xml#foot"/>
