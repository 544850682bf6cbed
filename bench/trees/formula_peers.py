# The peers of formulas.mjs, which passes in rows as JSON with the target last: a linear fit, or DEAP's gp with
# Koza's usual settings, random constants, and its output scaled and shifted to fit (Keijzer).
import json, operator, random, sys, time
import numpy as np

POPULATION, GENERATIONS, MAX_DEPTH = 500, 40, 17
job = json.load(sys.stdin)
rows, unseen = np.array(job["rows"], float), np.array(job["unseen"], float)
inputs, target = rows[:, :-1], rows[:, -1]
np.seterr(all="ignore")


def linear():
    with_ones = lambda table: np.column_stack([table / inputs.std(axis=0), np.ones(len(table))])
    weights = np.linalg.lstsq(with_ones(inputs), target, rcond=None)[0]
    return with_ones(unseen) @ weights, 4 * inputs.shape[1] + 1


def deap():
    from deap import algorithms, base, creator, gp, tools

    random.seed(job["seed"])
    creator.create("Fitness", base.Fitness, weights=(-1.0,))
    creator.create("Individual", gp.PrimitiveTree, fitness=creator.Fitness)
    primitives = gp.PrimitiveSet("main", inputs.shape[1])
    for function in (np.add, np.subtract, np.multiply, np.divide, np.sqrt, np.exp, np.log, np.sin, np.cos):
        primitives.addPrimitive(function, function.nin, name=function.__name__)
    primitives.addEphemeralConstant("constant", lambda: random.uniform(-2, 2))
    values = lambda tree, table: gp.compile(tree, primitives)(*table.T) + np.zeros(len(table))

    def line(output):
        slope = np.dot(output - output.mean(), target) / np.sum((output - output.mean()) ** 2)
        return slope, target.mean() - slope * output.mean()

    def error(tree):
        output = values(tree, inputs)
        slope, intercept = line(output)
        squares = np.sum((slope * output + intercept - target) ** 2)
        return (squares if np.isfinite(squares) else np.inf,)

    toolbox = base.Toolbox()
    toolbox.register("evaluate", error)
    toolbox.register("select", tools.selTournament, tournsize=7)
    toolbox.register("mate", gp.cxOnePoint)
    toolbox.register("mutate", gp.mutUniform, expr=lambda pset, type_: gp.genFull(pset, 0, 2), pset=primitives)
    for name in ("mate", "mutate"):
        toolbox.decorate(name, gp.staticLimit(operator.attrgetter("height"), MAX_DEPTH))
    # The nodes never change, so a shallow copy is enough, and far quicker than the default.
    def clone(tree):
        copy = creator.Individual(tree)
        if tree.fitness.valid:
            copy.fitness.values = tree.fitness.values
        return copy
    toolbox.register("clone", clone)
    population = [creator.Individual(gp.genHalfAndHalf(primitives, 2, 6)) for _ in range(POPULATION)]
    best = tools.HallOfFame(1)
    algorithms.eaSimple(population, toolbox, 0.9, 0.1, GENERATIONS, halloffame=best, verbose=False)
    slope, intercept = line(values(best[0], inputs))
    return slope * values(best[0], unseen) + intercept, len(best[0]) + 4


start = time.process_time()
guesses, size = {"linear": linear, "deap": deap}[job["side"]]()
print(json.dumps({"guesses": np.nan_to_num(guesses, nan=1e300).tolist(), "size": size, "seconds": time.process_time() - start}))
