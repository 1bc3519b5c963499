<?xml version="1.0" encoding="UTF-8"?>
<UnitOfMeasureDictionary xmlns="http://www.posc.org/schemas">
  <UnitsDefinition>
    <UnitOfMeasure uid="m" annotation="m">
      <name>metre</name>
      <BaseUnit/>
    </UnitOfMeasure>
    <UnitOfMeasure uid="ft" annotation="ft">
      <name>international foot</name>
      <ConversionToBaseUnit baseUnit="#m">
        <factor>0.3048</factor>
      </ConversionToBaseUnit>
    </UnitOfMeasure>
    <UnitOfMeasure uid="ftUS" annotation="US survey feet">
      <name>US survey foot</name>
      <ConversionToBaseUnit baseUnit="#m">
        <numerator>12</numerator>
        <denominator>39.37</denominator>
      </ConversionToBaseUnit>
    </UnitOfMeasure>
  </UnitsDefinition>
</UnitOfMeasureDictionary>
