<?xml version="1.0" encoding="windows-1252" standalone="no"?>
<!DOCTYPE r PUBLIC "p" "s" [<!ENTITY % p "<!ENTITY f '1'>">%p;<!ENTITY e "<v uom='&f;'>&f;&#38;#50;</v>">
<!ATTLIST v uom NMTOKEN "m" xmlns:p CDATA #FIXED "u"><!ELEMENT r (v|(a,b)+)*><?p?><!-- c -->]>
<r>&e;<v p:a='&lt;'>1<!-- c --><![CDATA[2]]><?p d?>&#x33;</v ></r>
