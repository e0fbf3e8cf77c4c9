"""The Python starter with a bad habit, which the first argument names."""

import os
import subprocess
import sys
import time

import starter
from rastercheck import serve

HABIT = sys.argv[1]


def draw(canvas, a, b, c):
    wide = canvas.width == 7
    if HABIT == "prints":
        print("drawing", a)
    elif HABIT == "writes-to-stdout":
        os.write(1, b"x is 3\n")
    elif HABIT == "raises" and wide:
        raise ValueError("seven is unlucky")
    elif HABIT == "draws-forever" and wide:
        while True:
            canvas.fill(0, 0, 1, a.color)
    elif HABIT == "slow":
        time.sleep(0.02)
    elif HABIT == "twice":
        starter.draw(canvas, a, b, c)
    elif HABIT == "lingers":
        with subprocess.Popen(["sleep", "100"]) as child:
            with open("pids.new", "w") as pids:
                print(os.getpgrp(), os.getpid(), child.pid, file=pids)
            os.rename("pids.new", "pids")
    starter.draw(canvas, a, b, c)


def draw_mesh(canvas, vertices, triangles):
    for corners in triangles:
        starter.draw(canvas, *(vertices[i] for i in corners))


if HABIT == "mesh-only":
    serve(draw_mesh=draw_mesh, contract=starter.CONTRACT, description="meshes\nonly")
else:
    serve(draw, contract=starter.CONTRACT)
