using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace ViewportHub.Core.Json;

/// <summary>Turns an app's own values into JSON, for messages and for a boundary's data.</summary>
internal sealed class DataSerializer
{
    private readonly JsonSerializerOptions _options = new(JsonSerializerDefaults.Web);

    /// <summary>Takes the converters and the generated contexts of the app's options. Names stay in camel case.</summary>
    public DataSerializer(params JsonSerializerOptions[] appOptions)
    {
        foreach (var converter in appOptions.SelectMany(options => options.Converters))
            _options.Converters.Add(converter);
        _options.TypeInfoResolver = JsonTypeInfoResolver.Combine(
            [.. appOptions.Select(options => options.TypeInfoResolver), Reflection, PlainJson.Default]);
        _options.MakeReadOnly();
    }

    // Trimming turns the switch off and removes this branch. The trimmer still warns an app that turns it on again.
#pragma warning disable IL2026
    public static IJsonTypeInfoResolver? Reflection =>
        JsonSerializer.IsReflectionEnabledByDefault ? new DefaultJsonTypeInfoResolver() : null;
#pragma warning restore IL2026

    public static DataSerializer Default { get; } = new();

    public JsonElement ToElement(object? data)
    {
        try
        {
            return JsonSerializer.SerializeToElement(data, _options.GetTypeInfo(typeof(object)));
        }
        catch (NotSupportedException exception) when (!JsonSerializer.IsReflectionEnabledByDefault)
        {
            throw new NotSupportedException(
                $"{data?.GetType()} cannot be written as JSON in an app without reflection, such as a trimmed one. Give a JsonObject or "
                + "a JsonElement. For a message, the type may also be in a JsonSerializerContext of the app's JSON options.",
                exception);
        }
    }
}
