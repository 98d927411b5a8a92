//! The serializer that other crates can wrap.

use std::io::Write;

use serde::ser::{self, Serialize};
use udl_fmt::Mode;

use crate::{
    Error,
    ser::{Data, List, Recorder},
};

/// A serde serializer that writes what [`to_writer`](crate::to_writer) does, for crates such as
/// `serde-transcode`. Nothing is written until the value is complete.
///
/// ```
/// let mut json = serde_json::Deserializer::from_str(r#"{"zip": "007"}"#);
/// let mut text = Vec::new();
/// serde_transcode::transcode(&mut json, udl_serde::Serializer::new(&mut text))?;
/// assert!(text.starts_with(b"zip: "));
/// # Ok::<(), udl_serde::Error>(())
/// ```
#[derive(Debug)]
pub struct Serializer<W> {
    writer: W,
}

impl<W: Write> Serializer<W> {
    /// A serializer that writes one file to `writer`.
    pub fn new(writer: W) -> Self {
        Serializer { writer }
    }

    fn write(self, data: &Data) -> Result<(), Error> {
        udl_fmt::format_to(self.writer, &data.to_document()?, &Mode::Default.into())
            .map_err(Error::io)
    }
}

/// A sequence or a dictionary at the top of a file, until its end is known.
pub struct Unfinished<W> {
    list: List,
    serializer: Serializer<W>,
}

macro_rules! whole_values {
    ($($method:ident $(<$value:ident>)? ($($argument:ident: $type:ty),*))*) => {$(
        fn $method $(<$value: Serialize + ?Sized>)? (self, $($argument: $type),*) -> Result<(), Error> {
            self.write(&Recorder::TOP.$method($($argument),*)?)
        }
    )*};
}

macro_rules! openings {
    ($($method:ident($($argument:ident: $type:ty),*))*) => {$(
        fn $method(self, $($argument: $type),*) -> Result<Unfinished<W>, Error> {
            Ok(Unfinished { list: Recorder::TOP.$method($($argument),*)?, serializer: self })
        }
    )*};
}

type Name = &'static str;

impl<W: Write> ser::Serializer for Serializer<W> {
    type Ok = ();
    type Error = Error;
    type SerializeSeq = Unfinished<W>;
    type SerializeTuple = Unfinished<W>;
    type SerializeTupleStruct = Unfinished<W>;
    type SerializeTupleVariant = Unfinished<W>;
    type SerializeMap = Unfinished<W>;
    type SerializeStruct = Unfinished<W>;
    type SerializeStructVariant = Unfinished<W>;

    whole_values! {
        serialize_bool(value: bool) serialize_f32(value: f32) serialize_f64(value: f64)
        serialize_i8(value: i8) serialize_i16(value: i16) serialize_i32(value: i32)
        serialize_i64(value: i64) serialize_i128(value: i128) serialize_u8(value: u8)
        serialize_u16(value: u16) serialize_u32(value: u32) serialize_u64(value: u64)
        serialize_u128(value: u128) serialize_char(value: char) serialize_str(value: &str)
        serialize_bytes(value: &[u8]) serialize_none() serialize_some<T>(value: &T)
        serialize_unit() serialize_unit_struct(name: Name)
        serialize_unit_variant(name: Name, index: u32, variant: Name)
        serialize_newtype_struct<T>(name: Name, value: &T)
        serialize_newtype_variant<T>(name: Name, index: u32, variant: Name, value: &T)
    }

    openings! {
        serialize_seq(len: Option<usize>) serialize_tuple(len: usize)
        serialize_map(len: Option<usize>) serialize_struct(name: Name, len: usize)
        serialize_tuple_struct(name: Name, len: usize)
        serialize_tuple_variant(name: Name, index: u32, variant: Name, len: usize)
        serialize_struct_variant(name: Name, index: u32, variant: Name, len: usize)
    }
}

macro_rules! lists {
    ($($trait:ident $($method:ident($($key:ident)?))*;)*) => {$(
        impl<W: Write> ser::$trait for Unfinished<W> {
            type Ok = ();
            type Error = Error;

            $(fn $method<T: Serialize + ?Sized>(&mut self, $($key: Name,)? value: &T) -> Result<(), Error> {
                ser::$trait::$method(&mut self.list, $($key,)? value)
            })*

            fn end(self) -> Result<(), Error> {
                self.serializer.write(&ser::$trait::end(self.list)?)
            }
        }
    )*};
}

lists! {
    SerializeSeq serialize_element();
    SerializeTuple serialize_element();
    SerializeTupleStruct serialize_field();
    SerializeTupleVariant serialize_field();
    SerializeMap serialize_key() serialize_value();
    SerializeStruct serialize_field(key);
    SerializeStructVariant serialize_field(key);
}
