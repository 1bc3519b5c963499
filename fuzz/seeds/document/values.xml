<!DOCTYPE r [<!NOTATION n SYSTEM "n"><!ENTITY u SYSTEM "u" NDATA n>]>
<r xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xs="http://www.w3.org/2001/XMLSchema">
<v xsi:type="xs:string">s</v>
<v xsi:type="xs:boolean">true</v>
<v xsi:type="xs:decimal">-1.50</v>
<v xsi:type="xs:float">1e3</v>
<v xsi:type="xs:double">INF</v>
<v xsi:type="xs:duration">P1Y2DT3.5S</v>
<v xsi:type="xs:dateTime">2020-02-29T24:00:00Z</v>
<v xsi:type="xs:time">12:00:00+01:00</v>
<v xsi:type="xs:date">2020-01-01</v>
<v xsi:type="xs:gYearMonth">2020-01</v>
<v xsi:type="xs:gMonthDay">--02-29</v>
<v xsi:type="xs:hexBinary">0aFF</v>
<v xsi:type="xs:base64Binary">QUI=</v>
<v xsi:type="xs:anyURI">a/b#c</v>
<v xsi:type="xs:QName">xsi:a</v>
<v xsi:type="xs:language">en-GB</v>
<v xsi:type="xs:NMTOKENS">a b</v>
<v xsi:type="xs:ID">i</v>
<v xsi:type="xs:IDREFS">i i</v>
<v xsi:type="xs:ENTITY">u</v>
<v xsi:type="xs:long">-9</v>
<v xsi:type="xs:unsignedByte">255</v>
<v xsi:nil="true"/>
</r>
