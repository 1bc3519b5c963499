<?xml version="1.0" encoding="UTF-8"?>
<quantityBlock xmlns="http://www.posc.org/schemas">
  <uomReference>#ft</uomReference>
  <amount>84.6</amount>
</quantityBlock>
