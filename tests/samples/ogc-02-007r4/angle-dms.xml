<?xml version="1.0" encoding="UTF-8"?>
<angle xmlns="urn:uom-xsd:ogc-02-007r4">
  <dms>
    <degrees direction="E">15</degrees>
    <minutes>50</minutes>
    <seconds>0.00</seconds>
  </dms>
</angle>
