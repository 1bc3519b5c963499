<?xml version="1.0" encoding="UTF-8"?>
<gml:measure xmlns:gml="http://www.opengis.net/gml/3.2" uom="[nmi_i]">5</gml:measure>
