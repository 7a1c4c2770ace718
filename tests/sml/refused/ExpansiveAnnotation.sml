val cell : 'a list ref = ref [] (* error: `cell` cannot be polymorphic *)
