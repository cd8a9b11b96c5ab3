"""A rule of thumb: curtail all that you can wherever the tariff is above a limit, and nothing elsewhere."""
import json
import sys

for line in sys.stdin:
    request = json.loads(line)
    answer = {"step": request["step"]}
    if request["step"] == "decide":
        limit = request["parameters"].get("limit", 120)
        periods = zip(request["offer"]["tariff"], request["maxCurtailMw"])
        answer["curtailMw"] = [most if tariff > limit else 0 for tariff, most in periods]
    print(json.dumps(answer), flush=True)
