<?xml version="1.0" encoding="UTF-8"?>
<UOMDefinition xmlns="urn:uom-xsd:ogc-02-007r4" id="m">
  <BaseUnit/>
</UOMDefinition>
