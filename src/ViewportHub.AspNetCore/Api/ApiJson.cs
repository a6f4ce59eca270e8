using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using ViewportHub.Core.Json;

namespace ViewportHub.AspNetCore.Api;

/// <summary>How the API writes a value, whatever options the app has. Reflection is for the routes that other packages add.</summary>
internal static class ApiJson
{
    private static readonly JsonSerializerOptions Answers = With(JsonSerializerDefaults.Web);
    private static readonly JsonSerializerOptions Fingerprints = With(JsonSerializerDefaults.General);

    public static JsonTypeInfo TypeOf(object value) => Answers.GetTypeInfo(value.GetType());

    /// <summary>
    /// The value's JSON, for comparing and hashing. ETags are made from it, so changing its form would void those that clients hold.
    /// </summary>
    public static string Fingerprint<T>(T value) => JsonSerializer.Serialize(value, Fingerprints.GetTypeInfo(typeof(T)));

    private static JsonSerializerOptions With(JsonSerializerDefaults defaults) =>
        new(defaults) { TypeInfoResolver = JsonTypeInfoResolver.Combine(HubJson.Types, DataSerializer.Reflection) };
}
