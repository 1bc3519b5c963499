<?xml version="1.0" encoding="UTF-8"?>
<quantity xmlns="urn:uom-xsd:ogc-02-007r4" uom="#ft">26.62</quantity>
