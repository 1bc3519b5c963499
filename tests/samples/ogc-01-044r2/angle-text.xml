<?xml version="1.0" encoding="UTF-8"?>
<angleAsText xmlns="http://www.posc.org/schemas">
  <dms>122:38:12.44 W</dms>
</angleAsText>
