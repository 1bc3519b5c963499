<?xml version="1.0" encoding="UTF-8"?>
<angle xmlns="urn:uom-xsd:ogc-02-007r4">
  <angleQuantity uom="deg">15.83</angleQuantity>
</angle>
