using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;

namespace ViewportHub.Tests;

internal sealed record Answer(HttpStatusCode Status, HttpResponseHeaders Headers, string? ContentType, string Text)
{
    public JsonElement Json => JsonElement.Parse(Text);

    public string Detail => Json.GetProperty("detail").GetString()!;

    public string[] BadFields =>
        [.. Json.GetProperty("errors").EnumerateObject().Select(error => error.Name).Order(StringComparer.Ordinal)];

    public string[] Ids => [.. Json.EnumerateArray().Select(item => item.GetProperty("id").GetString()!)];

    public Answer Expect(int status)
    {
        Assert.True(status == (int)Status, $"Expected {status}, but got {(int)Status}: {Text}");
        return this;
    }
}

/// <summary>Calls the admin API with the key. In a body given as text, <c>'</c> stands for <c>"</c>.</summary>
internal sealed class ApiClient(HttpClient http)
{
    public const string Key = "a-key-for-the-tests";

    /// <summary>Leaves the header out.</summary>
    public static (string, string) NoKey => ("Authorization", "(none)");

    public Task<Answer> GetAsync(string path, params (string, string)[] headers) => SendAsync(HttpMethod.Get, path, null, headers);

    public Task<Answer> PostAsync(string path, string json = "", params (string, string)[] headers) =>
        SendAsync(HttpMethod.Post, path, Body(json), headers);

    public Task<Answer> PutAsync(string path, string json, params (string, string)[] headers) =>
        SendAsync(HttpMethod.Put, path, Body(json), headers);

    public Task<Answer> DeleteAsync(string path, params (string, string)[] headers) => SendAsync(HttpMethod.Delete, path, null, headers);

    public async Task<Answer> SendAsync(HttpMethod method, string path, HttpContent? body, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(method, path) { Content = body };
        foreach (var (name, value) in headers.UnionBy([(Name: "Authorization", Value: $"Bearer {Key}")], header => header.Name))
        {
            if ((name, value) != NoKey)
                request.Headers.TryAddWithoutValidation(name, value);
        }

        using var response = await http.SendAsync(request);
        return new(
            response.StatusCode, response.Headers, response.Content.Headers.ContentType?.MediaType,
            await response.Content.ReadAsStringAsync());
    }

    private static StringContent Body(string json) => new(json.Replace('\'', '"'), Encoding.UTF8, "application/json");
}
