<drawing xmlns="urn:shapes" xmlns:x="urn:extra" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" x:tag="t">
  <title>  Site   plan </title>
  <revision>007</revision>
  <author>A</author>
  <author>B</author>
  <key>grid</key>
  <key>snap</key>
  <setting>5.0</setting>
  <key>since</key>
  <setting>2024-02-29</setting>
  <Circle id="c"><radius>2</radius></Circle>
  <Layer id="l"><Ring open="1"><radius>3</radius><hole>1</hole></Ring></Layer>
  <pen xsi:type="DashedPenType" dashes="4"/>
  <frame xsi:type="RingType" open="true"><radius>9</radius><hole>8</hole></frame>
  <margin xsi:nil="true" nilReason="unknown"/>
  <note>Not <b>to</b> scale &amp; &lt;rough&gt;</note>
  <row>1 2.5 INF</row>
  <row/>
  <kind>x:plan</kind>
  <seal>0aFF</seal>
  <x:extra><x:width uom="km">2</x:width><plain xmlns="">x:y</plain></x:extra>
</drawing>
