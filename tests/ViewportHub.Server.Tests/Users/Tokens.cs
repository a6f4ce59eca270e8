using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace ViewportHub.Tests;

/// <summary>Tokens made by hand, so that they owe nothing to the library that checks them. In JSON, <c>'</c> stands for <c>"</c>.</summary>
internal static class Tokens
{
    public const string Secret = "a secret, with a comma; and an é, for the tests";
    public const string OtherSecret = "another-secret-of-at-least-32-bytes";
    public const string Setting = $"TokenSecret={Secret}";

    public static long Now => DateTimeOffset.UtcNow.ToUnixTimeSeconds();

    public static string For(string user, string more = "", string secret = Secret) =>
        Sign($"{{'sub':'{user}','exp':{Now + 3600}{(more is "" ? "" : $",{more}")}}}", secret);

    public static string Sign(string claims, string secret = Secret, string algorithm = "HS256")
    {
        var signed = $"{Encode($"{{'alg':'{algorithm}','typ':'JWT'}}")}.{Encode(claims)}";
        var (key, text) = (Encoding.UTF8.GetBytes(secret), Encoding.UTF8.GetBytes(signed));
        var signature = algorithm switch
        {
            "none" => [],
            "HS384" => HMACSHA384.HashData(key, text),
            _ => HMACSHA256.HashData(key, text),
        };
        return $"{signed}.{Base64Url.EncodeToString(signature)}";
    }

    /// <summary>Opens a page as the script does. With the key of an earlier page, that page reconnects.</summary>
    public static async Task<TestPage> OpenWithAsync(this TestApp app, object? token, string? site = null, string? key = null)
    {
        var page = await app.ConnectAsync(site);
        await page.InvokeAsync("Identify", token);
        await page.InvokeAsync("Join", key ?? $"{Guid.NewGuid()}");
        await page.ReportAsync(new { width = 900, height = 700 });
        return page;
    }

    /// <summary>The user of each of the site's pages, in order; <c>-</c> for an anonymous one.</summary>
    public static async Task<string> UsersAsync(this TestApp app, string query = "") => string.Join(
        ' ', (await app.Api.GetAsync($"/api/pages{query}")).Expect(200).Json.EnumerateArray().Select(UserOf).Order(StringComparer.Ordinal));

    public static string UserOf(JsonElement pageOrEvent) =>
        pageOrEvent.TryGetProperty("user", out var user) && user.ValueKind == JsonValueKind.Object ? $"{user.GetProperty("id")}" : "-";

    public static Task WarnedAsync(this TestPage page, string text) =>
        Wait.UntilAsync(() => page.Warnings.Any(warning => warning.Contains(text, StringComparison.Ordinal)));

    private static string Encode(string json) => Base64Url.EncodeToString(Encoding.UTF8.GetBytes(json.Replace('\'', '"')));
}
