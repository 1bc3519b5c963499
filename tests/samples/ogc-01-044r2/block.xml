<?xml version="1.0" encoding="UTF-8"?>
<UnitOfMeasureBlock xmlns="http://www.posc.org/schemas">
  <uomReference uid="m" To="dictionary.xml#m"/>
  <epsgSymbolRef uid="ft" uomSymbol="ftUS"/>
  <UnitOfMeasure uid="vara" annotation="vara">
    <name>Texas vara</name>
    <ConversionToBaseUnit baseUnit="#m">
      <factor>.8466</factor>
    </ConversionToBaseUnit>
  </UnitOfMeasure>
  <UnitOfMeasure uid="ftps2" annotation="ft/s2">
    <name>foot per second squared</name>
    <measurementType>acceleration</measurementType>
    <display>ft/sec<sup>2</sup></display>
    <ConversionToBaseUnit baseUnit="m/s2">
      <factor>.3048</factor>
    </ConversionToBaseUnit>
  </UnitOfMeasure>
  <UnitOfMeasure uid="psi">
    <unknown/>
    <ConversionToBaseUnit baseUnit="Pa">
      <factor>6894.757</factor>
      <description>The source does not say whether it is gauge or absolute.</description>
    </ConversionToBaseUnit>
  </UnitOfMeasure>
</UnitOfMeasureBlock>
