<?xml version="1.0" encoding="UTF-8"?>
<angleAsText xmlns="urn:uom-xsd:ogc-02-007r4">
  <dms>-122:38:12.44</dms>
</angleAsText>
