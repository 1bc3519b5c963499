<?xml version="1.0" encoding="UTF-8"?>
<UnitOfMeasureDictionary xmlns="http://www.posc.org/schemas">
  <DocumentInformation>
    <name>A few units for surveys</name>
  </DocumentInformation>
  <UnitsDefinition>
    <UnitOfMeasure uid="m" annotation="m">
      <name>metre</name>
      <measurementType>length</measurementType>
      <catalogName>EPSG abbreviation</catalogName>
      <catalogSymbol explicit="Yes">m</catalogSymbol>
      <BaseUnit>
        <basicAuthority>ISO 1000</basicAuthority>
      </BaseUnit>
    </UnitOfMeasure>
    <UnitOfMeasure uid="rad" annotation="rad">
      <name>radian</name>
      <measurementType>angle</measurementType>
      <catalogName>EPSG abbreviation</catalogName>
      <catalogSymbol explicit="Yes">rad</catalogSymbol>
      <BaseUnit>
        <basicAuthority>ISO 1000</basicAuthority>
      </BaseUnit>
    </UnitOfMeasure>
    <UnitOfMeasure uid="m2" annotation="m2">
      <name>square metre</name>
      <measurementType>area</measurementType>
      <catalogName>EPSG abbreviation</catalogName>
      <catalogSymbol explicit="Yes">m2</catalogSymbol>
      <BaseUnit>
        <basicAuthority>ISO 1000</basicAuthority>
      </BaseUnit>
    </UnitOfMeasure>
    <UnitOfMeasure uid="ft" annotation="ft">
      <name>foot</name>
      <measurementType>length</measurementType>
      <catalogName>EPSG abbreviation</catalogName>
      <catalogSymbol explicit="Yes">ft</catalogSymbol>
      <ConversionToBaseUnit baseUnit="#m">
        <factor>.3048</factor>
      </ConversionToBaseUnit>
    </UnitOfMeasure>
    <UnitOfMeasure uid="ftUS" annotation="US ft">
      <name>US survey foot</name>
      <measurementType>length</measurementType>
      <catalogName>EPSG abbreviation</catalogName>
      <catalogSymbol explicit="Yes">ftUS</catalogSymbol>
      <ConversionToBaseUnit baseUnit="#m">
        <numerator>12</numerator>
        <denominator>39.37</denominator>
      </ConversionToBaseUnit>
    </UnitOfMeasure>
    <UnitOfMeasure uid="km" annotation="km">
      <name>kilometre</name>
      <measurementType>length</measurementType>
      <catalogName>EPSG abbreviation</catalogName>
      <catalogSymbol explicit="Yes">km</catalogSymbol>
      <ConversionToBaseUnit baseUnit="#m">
        <factor>1000</factor>
      </ConversionToBaseUnit>
    </UnitOfMeasure>
    <UnitOfMeasure uid="acre" annotation="acre">
      <name>acre</name>
      <measurementType>area</measurementType>
      <catalogName>EPSG abbreviation</catalogName>
      <catalogSymbol explicit="Yes">acre</catalogSymbol>
      <ConversionToBaseUnit baseUnit="#m2">
        <factor>4046.8564224</factor>
      </ConversionToBaseUnit>
    </UnitOfMeasure>
  </UnitsDefinition>
</UnitOfMeasureDictionary>
