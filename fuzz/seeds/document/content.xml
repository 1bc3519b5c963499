<r uom="km"><head id="1">1 2</head><member id="GND" to="1.0" uom="[ft_i]">GND 3</member>
<all>x<r/><n/></all><o:a xmlns:o="o" uom="Cel">5</o:a></r>
