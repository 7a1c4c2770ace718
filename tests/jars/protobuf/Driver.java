import com.google.protobuf.*;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;

/** Reads a schema as text, and sends a message of it and a generated one through bytes. */
public class Driver {
    public static void main(String[] args) throws Exception {
        FileDescriptorProto schema = TextFormat.parse("""
                name: "shop.proto" syntax: "proto3" message_type { name: "Order"
                  field { name: "id" number: 1 type: TYPE_SINT64 } field { name: "tags" number: 2 type: TYPE_STRING label: LABEL_REPEATED } }
                """, FileDescriptorProto.class);
        Descriptors.Descriptor order = Descriptors.FileDescriptor.buildFrom(schema, new Descriptors.FileDescriptor[0]).findMessageTypeByName("Order");
        DynamicMessage.Builder builder = DynamicMessage.newBuilder(order);
        TextFormat.merge("id: -77 tags: ['thé', 'b']", builder);
        System.out.println(DynamicMessage.parseFrom(order, builder.build().toByteArray()));
        Struct struct = Struct.newBuilder().putFields("pi", Value.newBuilder().setNumberValue(3.14).build()).build();
        System.out.println(Any.parseFrom(Any.pack(struct).toByteString()).unpack(Struct.class) + " " + schema);
    }
}
