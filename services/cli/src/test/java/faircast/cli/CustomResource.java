package faircast.cli;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import java.util.Map;

/**
 * Makes the definition of one of the Prometheus Operator's kinds from a Java class of its spec. It has the fields' names
 * and types, and not the Operator's further rules for their values.
 */
final class CustomResource {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Map<Class<?>, String> SCALARS =
            Map.of(String.class, "string", Boolean.class, "boolean", Integer.class, "integer", Long.class, "integer");
    private static final String DEFINITION = """
            apiVersion: apiextensions.k8s.io/v1
            kind: CustomResourceDefinition
            metadata: {name: %2$s.monitoring.coreos.com}
            spec:
              group: monitoring.coreos.com
              scope: Namespaced
              names: {kind: %1$s, plural: %2$s}
              versions:
                - name: v1
                  served: true
                  storage: true
                  schema:
                    openAPIV3Schema: {type: object, required: [spec], properties: {spec: %3$s}}
            """;

    private CustomResource() {}

    static String definition(String kind, Class<?> spec) {
        return DEFINITION.formatted(kind, kind.toLowerCase(Locale.ROOT) + "s", schemaOf(JSON.constructType(spec)));
    }

    private static ObjectNode schemaOf(JavaType type) {
        ObjectNode schema = JSON.createObjectNode();
        if (SCALARS.containsKey(type.getRawClass())) {
            return schema.put("type", SCALARS.get(type.getRawClass()));
        }
        if (type.getRawClass().getSimpleName().matches("IntOrString|Quantity")) {
            return schema.put("x-kubernetes-int-or-string", true);
        }
        if (type.isCollectionLikeType()) {
            return schema.put("type", "array").set("items", schemaOf(type.getContentType()));
        }
        if (type.isMapLikeType()) {
            return schema.put("type", "object").set("additionalProperties", schemaOf(type.getContentType()));
        }
        ObjectNode properties = schema.put("type", "object").putObject("properties");
        for (BeanPropertyDefinition property :
                JSON.getSerializationConfig().introspect(type).findProperties()) {
            properties.set(property.getName(), schemaOf(property.getPrimaryType()));
        }
        return schema;
    }
}
