fun start name = Java.run name [] (* error: must be applied to a constant class name *)
