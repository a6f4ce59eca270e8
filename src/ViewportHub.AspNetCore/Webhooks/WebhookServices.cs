using Microsoft.Extensions.DependencyInjection.Extensions;

namespace ViewportHub.AspNetCore.Webhooks;

internal static class WebhookServices
{
    public static void AddWebhooks(this IServiceCollection services)
    {
        services.TryAddSingleton<IWebhookOutbox, MemoryWebhookOutbox>();
        services.AddHostedService<WebhookService>();
    }
}
