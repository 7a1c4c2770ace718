fun name r = #name r (* error: cannot tell all the fields *)
