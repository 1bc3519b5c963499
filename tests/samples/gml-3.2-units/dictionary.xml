<?xml version="1.0" encoding="UTF-8"?>
<gml:Dictionary xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:xlink="http://www.w3.org/1999/xlink" gml:id="units">
  <gml:identifier codeSpace="urn:example:units">Sample units</gml:identifier>
  <gml:dictionaryEntry>
    <gml:BaseUnit gml:id="m">
      <gml:identifier codeSpace="urn:example:units">metre</gml:identifier>
      <gml:quantityType>length</gml:quantityType>
      <gml:unitsSystem xlink:href="urn:example:si"/>
    </gml:BaseUnit>
  </gml:dictionaryEntry>
  <gml:dictionaryEntry>
    <gml:BaseUnit gml:id="s">
      <gml:identifier codeSpace="urn:example:units">second</gml:identifier>
      <gml:quantityType>time</gml:quantityType>
      <gml:unitsSystem xlink:href="urn:example:si"/>
    </gml:BaseUnit>
  </gml:dictionaryEntry>
  <gml:dictionaryEntry>
    <gml:BaseUnit gml:id="K">
      <gml:identifier codeSpace="urn:example:units">kelvin</gml:identifier>
      <gml:quantityType>temperature</gml:quantityType>
      <gml:unitsSystem xlink:href="urn:example:si"/>
    </gml:BaseUnit>
  </gml:dictionaryEntry>
  <gml:dictionaryEntry>
    <gml:DerivedUnit gml:id="mps">
      <gml:identifier codeSpace="urn:example:units">metre per second</gml:identifier>
      <gml:quantityType>speed</gml:quantityType>
      <gml:derivationUnitTerm uom="#m"/>
      <gml:derivationUnitTerm uom="#s" exponent="-1"/>
    </gml:DerivedUnit>
  </gml:dictionaryEntry>
  <gml:dictionaryEntry>
    <gml:ConventionalUnit gml:id="ft">
      <gml:identifier codeSpace="urn:example:units">foot</gml:identifier>
      <gml:quantityType>length</gml:quantityType>
      <gml:conversionToPreferredUnit uom="#m">
        <gml:factor>0.3048</gml:factor>
      </gml:conversionToPreferredUnit>
    </gml:ConventionalUnit>
  </gml:dictionaryEntry>
  <gml:dictionaryEntry>
    <gml:ConventionalUnit gml:id="degF">
      <gml:identifier codeSpace="urn:example:units">degree Fahrenheit</gml:identifier>
      <gml:quantityType>temperature</gml:quantityType>
      <gml:conversionToPreferredUnit uom="#K">
        <gml:formula>
          <gml:a>2298.35</gml:a>
          <gml:b>5</gml:b>
          <gml:c>9</gml:c>
        </gml:formula>
      </gml:conversionToPreferredUnit>
    </gml:ConventionalUnit>
  </gml:dictionaryEntry>
  <gml:dictionaryEntry>
    <gml:ConventionalUnit gml:id="pace">
      <gml:identifier codeSpace="urn:example:units">pace</gml:identifier>
      <gml:quantityType>length</gml:quantityType>
      <gml:roughConversionToPreferredUnit uom="#m">
        <gml:factor>0.75</gml:factor>
      </gml:roughConversionToPreferredUnit>
    </gml:ConventionalUnit>
  </gml:dictionaryEntry>
  <gml:dictionaryEntry>
    <gml:UnitDefinition gml:id="bucket">
      <gml:identifier codeSpace="urn:example:units">bucket</gml:identifier>
      <gml:quantityType>volume</gml:quantityType>
      <gml:catalogSymbol>bkt</gml:catalogSymbol>
    </gml:UnitDefinition>
  </gml:dictionaryEntry>
</gml:Dictionary>
