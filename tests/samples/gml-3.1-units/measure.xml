<?xml version="1.0" encoding="UTF-8"?>
<gml:measure xmlns:gml="http://www.opengis.net/gml" uom="[nmi_i]">5</gml:measure>
