using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using ViewportHub.AspNetCore.Guards;
using ViewportHub.Shared.Handlers;

namespace ViewportHub.Server.Hosting;

/// <summary>Exports the metrics: always for Prometheus, and by OTLP where OpenTelemetry's own settings name a collector.</summary>
internal static class Telemetry
{
    public static void AddTelemetry(this WebApplicationBuilder builder) => builder.Services.AddOpenTelemetry()
        .ConfigureResource(resource => resource.AddService("viewport-hub").AddEnvironmentVariableDetector())
        .WithMetrics(metrics =>
        {
            metrics.AddMeter(HandlerMetrics.MeterName, "System.Runtime").AddPrometheusExporter();
            string[] collectors = ["OTEL_EXPORTER_OTLP_ENDPOINT", "OTEL_EXPORTER_OTLP_METRICS_ENDPOINT"];
            if (collectors.Any(setting => !string.IsNullOrWhiteSpace(builder.Configuration[setting])))
                metrics.AddOtlpExporter();
        });

    public static void MapMetrics(this WebApplication app) =>
        app.Services.GetRequiredService<AdminKey>().Protect(app, app.MapPrometheusScrapingEndpoint("/metrics"));
}
