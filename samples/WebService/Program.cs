// A service that solves requests concurrently, logs through ASP.NET Core, and stops a solve when its client leaves.
//   dotnet run --project samples/WebService -- --urls http://127.0.0.1:5080
//   curl "http://127.0.0.1:5080/sample/radius?tolerance=0.05&loadScale=1.02"
//   curl --data-binary @case118.m http://127.0.0.1:5080/opf
using Microsoft.AspNetCore.RateLimiting;
using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Igdt;

var builder = WebApplication.CreateBuilder(args);

// A solve keeps one core busy, so more of them at once than there are cores would only make each one slower.
builder.Services.AddRateLimiter(limiter => limiter.AddConcurrencyLimiter("solves", limit =>
    (limit.PermitLimit, limit.QueueLimit) = (Environment.ProcessorCount, 100)));
builder.Services.AddRequestTimeouts();

var app = builder.Build();
app.UseRequestTimeouts();
app.UseRateLimiter();
var solves = app.MapGroup("").RequireRateLimiting("solves");
solves.WithRequestTimeout(TimeSpan.FromMinutes(1));

// Bad input is the client's fault. An infeasible study is an answer, and comes back as one.
solves.AddEndpointFilter(async (context, next) =>
{
    try
    {
        return await next(context);
    }
    catch (InputException error)
    {
        return Results.BadRequest(error.Problems);
    }
});

// Networks are immutable, so all requests share this one without locks.
Network sample = SampleGrids.Coastal();

solves.MapGet("/sample/radius", (double tolerance, double? loadScale, ILogger<Program> logger, CancellationToken cancellation) =>
{
    InfoGapResult result = sample.ScaleLoad(loadScale ?? 1).OptimalPowerFlow().WithLogger(logger).WithThreads(1)
        .RiskAverse(tolerance).Solve(cancellation);
    return Results.Text(result.ToJson(), "application/json");
});

solves.MapPost("/opf", async (HttpRequest request, ILogger<Program> logger, CancellationToken cancellation) =>
{
    using var upload = new MemoryStream();
    await request.Body.CopyToAsync(upload, cancellation);
    upload.Position = 0;
    OpfResult result = Network.Read(upload, "upload", AcDcCase.Extension).OptimalPowerFlow().WithLogger(logger).WithThreads(1)
        .Solve(cancellation);
    return Results.Text(result.ToJson(), "application/json");
});

app.Run();
