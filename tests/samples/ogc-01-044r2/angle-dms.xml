<?xml version="1.0" encoding="UTF-8"?>
<angle xmlns="http://www.posc.org/schemas">
  <dms>
    <degree direction="W">122</degree>
    <minute>38</minute>
    <second>12.44</second>
  </dms>
</angle>
