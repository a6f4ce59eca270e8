namespace ViewportHub.AspNetCore.Guards;

/// <summary>A guarded route's metadata: who decides, and what access it takes.</summary>
internal sealed record Demand(Guard Guard, Access Needed)
{
    public RequestDelegate Before(RequestDelegate next) => http => Guard.Judge(http) is var verdict && verdict.Access >= Needed
        ? next(http)
        : (verdict.Refusal ?? Guard.Forbidden).ExecuteAsync(http);
}
