<?xml version="1.0" encoding="UTF-8"?>
<site>
  <depth uom="#ft">10</depth>
  <offsets uom="ft">1 2</offsets>
  <building uom="#ft">
    <length>100</length>
    <height datum="street">50</height>
    <floors>4</floors>
    <inherits>5</inherits>
  </building>
  <before>
    <uomReference>#ft</uomReference>
    <amount>20</amount>
  </before>
  <after>
    <value>3</value>
    <uom uom="#rod"/>
  </after>
  <limit>2</limit>
  <limit>GND</limit>
  <bearing north="grid">
    <dms>
      <degrees direction="S">0</degrees>
      <minutes>30</minutes>
    </dms>
    <accuracy uom="deg">1</accuracy>
  </bearing>
  <bearing north="true">
    <angleQuantity uom="deg">15.5</angleQuantity>
    <accuracy uom="deg">2</accuracy>
  </bearing>
  <longitude>
    <dms>122:38:12.44 W</dms>
  </longitude>
  <axis uom="#ft"/>
  <extra>
    <fence uom="#rod">2</fence>
    <UOMDefinition id="rod">
      <ConversionToBaseUnit baseUnit="#ft"><factor>16.5</factor></ConversionToBaseUnit>
    </UOMDefinition>
  </extra>
  <UOMDefinitions>
    <UOMDefinition id="ft">
      <ConversionToBaseUnit baseUnit="EPSG:9001">
        <factor>0.3048</factor>
      </ConversionToBaseUnit>
    </UOMDefinition>
  </UOMDefinitions>
</site>
