<?xml version="1.0" encoding="UTF-8"?>
<gml:dmsAngle xmlns:gml="http://www.opengis.net/gml">
  <gml:degrees direction="S">0</gml:degrees>
  <gml:decimalMinutes>30.0</gml:decimalMinutes>
</gml:dmsAngle>
