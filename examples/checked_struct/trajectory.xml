<?xml version="1.0" encoding="UTF-8"?>
<trajectory xmlns="urn:example:trajectory">
  <wellName>Alder 3</wellName>
  <station uid="s1">
    <md uom="m">0</md>
  </station>
  <station uid="s2">
    <surveyed>2024-05-31T13:20:00Z</surveyed>
    <md uom="m">762</md>
    <tvd uom="[ft_i]">2450</tvd>
    <incl>18.5</incl>
  </station>
</trajectory>
