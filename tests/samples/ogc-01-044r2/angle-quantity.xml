<?xml version="1.0" encoding="UTF-8"?>
<angle xmlns="http://www.posc.org/schemas">
  <quantityFormat uom="deg">-122.6367889</quantityFormat>
</angle>
