<?xml version="1.0" encoding="UTF-8"?>
<symbolQuantity xmlns="http://www.posc.org/schemas" uom="ohm.m">43.8</symbolQuantity>
