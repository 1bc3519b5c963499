<?xml version="1.0" encoding="UTF-8"?>
<money xmlns="http://www.posc.org/schemas" currency="USD">98000</money>
