using System.Text.Json;
using Microsoft.AspNetCore.SignalR;
using ViewportHub.Core.Json;
using HttpJsonOptions = Microsoft.AspNetCore.Http.Json.JsonOptions;
using MvcJsonOptions = Microsoft.AspNetCore.Mvc.JsonOptions;

namespace ViewportHub.AspNetCore.Api;

/// <summary>Where the library meets the app's JSON options.</summary>
internal static class AppJson
{
    public static void ShareJsonWithApp(this IServiceCollection services)
    {
        // Problem details, OpenAPI and the events hub are written with the app's options, which in a trimmed app lack our types.
        services.PostConfigure<HttpJsonOptions>(json => AddOwnTypes(json.SerializerOptions));
        services.PostConfigure<JsonHubProtocolOptions>(json => AddOwnTypes(json.PayloadSerializerOptions));

        services.AddSingleton(provider => new DataSerializer(
            provider.GetRequiredService<IOptions<HttpJsonOptions>>().Value.SerializerOptions,
            provider.GetRequiredService<IOptions<MvcJsonOptions>>().Value.JsonSerializerOptions,
            provider.GetRequiredService<IOptions<JsonHubProtocolOptions>>().Value.PayloadSerializerOptions));
    }

    private static void AddOwnTypes(JsonSerializerOptions options)
    {
        // Options with no resolver use reflection. Adding ours would turn that off for the app.
        if (options.TypeInfoResolver is not null || !JsonSerializer.IsReflectionEnabledByDefault)
            options.TypeInfoResolverChain.Add(HubJson.Types);
    }
}
