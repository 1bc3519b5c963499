<?xml version="1.0" encoding="UTF-8"?>
<Lease xmlns="urn:example:lease">
  <name>North quarter</name>
  <depthOfWell uom="#ft1">12994</depthOfWell>
  <leaseLength uom="#ft2">987.33</leaseLength>
  <distanceFromBoundary uom="#vara">79.3</distanceFromBoundary>

  <UnitOfMeasureBlock xmlns="http://www.posc.org/schemas">
    <!-- Skip references: two kinds of foot, both defined in the dictionary. -->
    <uomReference uid="m" To="units.xml#m"/>
    <uomReference uid="ft1" To="units.xml#ft"/>
    <uomReference uid="ft2" To="units.xml#ftUS"/>
    <!-- A unit that the dictionary lacks. -->
    <UnitOfMeasure uid="vara" annotation="vara">
      <name>Texas vara</name>
      <ConversionToBaseUnit baseUnit="#m">
        <factor>0.8466</factor>
      </ConversionToBaseUnit>
    </UnitOfMeasure>
  </UnitOfMeasureBlock>
</Lease>
