using System.Collections;
using System.Reflection;
using System.Text.Json.Serialization.Metadata;

namespace PowerFlow.Igdt.Json;

/// <summary>Fits generated contracts to immutable records whose properties have defaults.</summary>
internal static class Contracts
{
    /// <summary>What is left out keeps its default, what equals its default is not written, and what is computed is no field.</summary>
    public static void KeepDefaults(JsonTypeInfo type)
    {
        if (type.Kind != JsonTypeInfoKind.Object)
            return;
        foreach (JsonPropertyInfo computed in type.Properties.Where(field => !IsSettable(field) && field.AssociatedParameter is null)
            .ToList())
            type.Properties.Remove(computed);

        // The generated code passes every init-only property to an initializer, which would overwrite the defaults with zeros.
        object? usual = null;
        if (type.ConstructorAttributeProvider is ConstructorInfo constructor && constructor.GetParameters().Length == 0)
        {
            type.CreateObject = () => constructor.Invoke(null);
            usual = type.CreateObject();
            foreach (JsonPropertyInfo field in type.Properties)
                field.Set = ((PropertyInfo)field.AttributeProvider!).SetValue;
        }

        foreach (JsonPropertyInfo field in type.Properties)
        {
            object? standard = usual is not null ? field.Get!(usual)
                : field.AssociatedParameter?.DefaultValue ?? (field.PropertyType == typeof(int) ? 0 : null);
            field.ShouldSerialize = (_, value) =>
                field.IsRequired || !(Equals(value, standard) || (value, standard) is (ICollection { Count: 0 }, ICollection { Count: 0 }));
        }
    }

    /// <summary>Whether null has a meaning here: that there is no such part.</summary>
    public static bool TakesNull(JsonPropertyInfo field) =>
        field.IsGetNullable && !field.IsRequired && !field.DeclaringType.IsSubclassOf(typeof(Section))
        && !field.PropertyType.IsValueType && !field.PropertyType.IsAssignableTo(typeof(IEnumerable));

    public static T? Attribute<T>(JsonPropertyInfo field) where T : Attribute =>
        (field.AttributeProvider as MemberInfo)?.GetCustomAttribute<T>();

    private static bool IsSettable(JsonPropertyInfo field) =>
        field is { Get: not null, AttributeProvider: PropertyInfo { SetMethod.IsPublic: true } };
}
