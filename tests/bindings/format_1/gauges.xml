<gauges xmlns="urn:gauges">
  <free uom="#vara">100</free>
  <free uom="cubits">4</free>
  <metric uom="km">1.5</metric>
  <series uom="[ft_i]"><bare>10</bare></series>
  <UnitOfMeasureBlock xmlns="http://www.posc.org/schemas">
    <UnitOfMeasure uid="vara">
      <ConversionToBaseUnit baseUnit="m"><factor>0.8466</factor></ConversionToBaseUnit>
    </UnitOfMeasure>
  </UnitOfMeasureBlock>
</gauges>
