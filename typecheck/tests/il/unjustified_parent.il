tag @Wrong : InstOf[Object] # error: expected InstOf[Object] => InstOf[Point]
  parent @Point by identity<InstOf[Object]>
