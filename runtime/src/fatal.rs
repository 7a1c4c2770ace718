//! Messages on standard error, without `core::fmt`, which would double the runtime's size.

use crate::os;

/// A line of text, cut short if it is very long.
pub struct Line {
    bytes: [u8; 1024],
    length: usize,
}

impl Line {
    pub fn new(text: &str) -> Line {
        let mut line = Line { bytes: [0; _], length: 0 };
        line.text(text);
        line
    }

    #[inline(never)]
    pub fn bytes(&mut self, bytes: &[u8]) -> &mut Line {
        for (to, from) in self.bytes.iter_mut().skip(self.length).zip(bytes) {
            *to = *from;
            self.length += 1;
        }
        self
    }

    pub fn text(&mut self, text: &str) -> &mut Line {
        self.bytes(text.as_bytes())
    }

    #[inline(never)]
    pub fn number(&mut self, number: usize) -> &mut Line {
        if number >= 10 {
            self.number(number / 10);
        }
        self.bytes(&[b'0' + (number % 10) as u8])
    }

    pub fn print(&mut self) {
        os::write_error(self.text("\n").written());
    }

    pub fn written(&self) -> &[u8] {
        self.bytes.get(..self.length).unwrap_or_default()
    }
}

#[cold]
#[inline(never)]
pub fn fatal(message: &str) -> ! {
    Line::new("fatal error: ").text(message).print();
    os::exit(1)
}

pub fn out_of_system_memory() -> ! {
    fatal("out of memory: the system refused to map more")
}

#[cfg(jflint_embedded)]
#[panic_handler]
fn panic(info: &core::panic::PanicInfo) -> ! {
    let mut line = Line::new("fatal error: a bug in jflint's runtime");
    if let Some(place) = info.location() {
        line.text(" at ").text(place.file()).text(":").number(place.line() as usize);
    }
    line.print();
    os::exit(70)
}
