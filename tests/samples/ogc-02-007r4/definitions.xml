<?xml version="1.0" encoding="UTF-8"?>
<UOMDefinitions xmlns="urn:uom-xsd:ogc-02-007r4">
  <UOMDefinition id="m">
    <BaseUnit/>
  </UOMDefinition>
  <UOMDefinition id="K">
    <name>kelvin</name>
    <BaseUnit/>
  </UOMDefinition>
  <UOMDefinition id="foot">
    <ConversionToBaseUnit baseUnit="#m">
      <factor>0.3048</factor>
    </ConversionToBaseUnit>
  </UOMDefinition>
  <UOMDefinition id="ftUS">
    <ConversionToBaseUnit baseUnit="#m">
      <fraction>
        <numerator>12</numerator>
        <denominator>39.37</denominator>
      </fraction>
    </ConversionToBaseUnit>
  </UOMDefinition>
  <UOMDefinition id="degF">
    <ConversionToBaseUnit baseUnit="#K">
      <formula>
        <A>2298.35</A>
        <B>5</B>
        <C>9</C>
      </formula>
    </ConversionToBaseUnit>
  </UOMDefinition>
  <remoteRef id="ft" href="#foot"/>
  <skipRef id="metre" to="urn:ogc:def:uom:EPSG::9001"/>
</UOMDefinitions>
