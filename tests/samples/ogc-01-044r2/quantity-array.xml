<?xml version="1.0" encoding="UTF-8"?>
<quantityArray xmlns="http://www.posc.org/schemas" uom="#ft">
  <amount>78.2</amount>
  <amount>238.1</amount>
</quantityArray>
