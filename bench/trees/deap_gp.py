# DEAP's gp on the problems of ../trees.mjs, which passes them in as JSON, with Koza's usual settings.
import json, math, operator, random, sys, time
from deap import algorithms, base, creator, gp, tools

creator.create("Fitness", base.Fitness, weights=(-1.0,))
creator.create("Individual", gp.PrimitiveTree, fitness=creator.Fitness)
POPULATION, MAX_DEPTH = 500, 17


def run(problem, seed, budget, tolerance):
    random.seed(seed)
    primitives = gp.PrimitiveSet("main", len(problem["rows"][0]))
    for name, function in [("add", operator.add), ("sub", operator.sub), ("mul", operator.mul), ("div", lambda a, b: a / b if b else 1.0)]:
        primitives.addPrimitive(function, 2, name=name)
    for name, function in [("sin", math.sin), ("cos", math.cos), ("exp", math.exp), ("log", lambda a: math.log(abs(a)) if a else 0.0)]:
        primitives.addPrimitive(function, 1, name=name)
    toolbox = base.Toolbox()
    toolbox.register("mate", gp.cxOnePoint)
    toolbox.register("mutate", gp.mutUniform, expr=lambda pset, type_: gp.genFull(pset, 0, 2), pset=primitives)
    for name in ("mate", "mutate"):
        toolbox.decorate(name, gp.staticLimit(operator.attrgetter("height"), MAX_DEPTH))

    population = [creator.Individual(gp.genHalfAndHalf(primitives, 2, 6)) for _ in range(POPULATION)]
    evaluations = 0
    while True:
        for member in population:
            if member.fitness.valid:
                continue
            formula = gp.compile(member, primitives)
            try:
                errors = [abs(formula(*row) - target) for row, target in zip(problem["rows"], problem["targets"])]
            except (OverflowError, ValueError):
                errors = [math.inf]
            total = sum(errors)
            member.fitness.values = (total if total < math.inf else math.inf,)
            evaluations += 1
            if all(error < tolerance for error in errors):
                return True, evaluations
            if evaluations == budget:
                return False, evaluations
        population = algorithms.varAnd(tools.selTournament(population, POPULATION, 7), toolbox, 0.9, 0.1)


job = json.load(sys.stdin)
start = time.process_time()
runs = [run(job["problem"], seed, job["budget"], job["tolerance"]) for seed in job["seeds"]]
print(json.dumps({"solved": sum(solved for solved, _ in runs), "evaluations": sum(count for _, count in runs), "seconds": time.process_time() - start}))
