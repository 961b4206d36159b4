// Small Makefiles, and the value that each gives the variable R. `//- name` starts another file.
const examples = [
  ['= is expanded at each use, and := once', 'A = 1\nB = $(A)\nC := $(A)\nD ::= $A\nA = 2\nR = $(B)${C}$D', '211'],
  [
    '+= keeps the kind of the variable',
    'B =\nC :=\nB += b$(A)\nC += c$(A)\nD += d$(A)\nA = 1\nR = $B $C $D',
    'b1 c d1',
  ],
  ['?= leaves an empty variable alone', 'A =\nA ?= a\nB ?= $(C)\nC = c\nR = [$(A)$(B)]', '[c]'],
  [
    'override and export precede an assignment',
    'override A = 1\nA = 2\nexport B := 3\nexport = 4\nR = $A$B$(export)',
    '134',
  ],
  ['names are computed', 'ON = y\nobj-$(ON) += a\nobj-$(OFF) += b\nR = $(obj-$(ON))/$(obj-)', 'a/b'],
  ['comments, continued lines and dollars', 'R = a \\\n\t \\\n  b\\#c $$d # e \\\nR = f', 'a b#c $d '],
  ['define keeps its lines', 'define R\na # b\nifdef c\ndefine d\nendef\nendef', 'a # b\nifdef c\ndefine d\nendef'],
  ['define takes an operator', 'A = 1\ndefine R :=\n$(A)\nendef\nA = 2\ndefine R +=\n$(A)\nendef\nA = 3', '1 2'],
  [
    'ifeq has brackets or quotes',
    `A = a,b\nifeq ($(A) , a,b)\nR += 1\nendif\nifeq "a" 'a'\nR += 2\nendif\nifneq ( a,a)\nR += 3\nendif`,
    '1 2 3',
  ],
  [
    'ifdef looks at the unexpanded value',
    'A =\nB = $(A)\nifdef A\nR += a\nendif\nifdef B\nR += b\nendif\nifndef C\nR += c\nendif',
    'b c',
  ],
  [
    'only the first true branch is taken',
    'ifdef A\nifndef A\nR += 0\nelse\nR += 1\nendif\nelse ifeq (,)\n\tR += 2\nelse ifndef A\nR += 3\nelse\nR += 4\nendif # A',
    '2',
  ],
  ['recipes and target-specific variables set nothing', 'R = 1\na: R = 2\na: b\n\tR=3\nifdef R\n\tR=4\nendif\nb:', '1'],
  [
    'include starts at the folder where make runs',
    'include sub/*.mk\n-include none\nsinclude none\n//- sub/a.mk\nR += a\ninclude b.mk\n//- b.mk\nR += b\n//- sub/b.mk\nR += c',
    'a b c',
  ],
  [
    'substitution references',
    'A = a.dts b.c\nR = $(A:.dts=.dtb) $(A:%.c=x/%.o) $(A:=!)',
    'a.dtb b.c a.dts x/b.o a.dts! b.c!',
  ],
  ['subst and patsubst', 'R = $(subst a,b,a,a) $(patsubst %.c,%.o,a.c  b.h) $(patsubst a,b,a ab)', 'b,b a.o b.h b ab'],
  ['filters', 'A = -Ia -Db c\nR = $(filter -I% c,$A)/$(filter-out -I%,$A)/$(findstring Db,$A)', '-Ia c/-Db c/Db'],
  [
    'words',
    'A = c  a b a\nR = $(words $A) $(word 2,$A) $(firstword $A) $(lastword $A) $(wordlist 2,3,$A)/$(sort $A)/$(strip $A )',
    '4 a c a a b/a b c/c a b a',
  ],
  [
    'file names',
    'A = a.b/c d.e\nR = $(dir $A) $(notdir $A) $(basename $A) $(suffix $A) $(addprefix -I,$(addsuffix /,x y))',
    'a.b/ ./ c d.e a.b/c d .e -Ix/ -Iy/',
  ],
  ['an empty pattern matches at the end', 'R = $(subst ,x,a)/$(patsubst ,x,a)/$(patsubst ,x,)', 'ax/a/x'],
  ['if, or and and', 'R = $(if $(A),a,b,c) $(if x,d) $(or $(A), e ,f) $(and g,h)$(and ,i)', 'b,c d e h'],
  ['foreach and call', 'f = $(0):$1$2$(n)\ng = $(call f,$2)\nR = $(foreach n,1 2,$(call g,a,b))$(n)', 'f:b1 f:b2'],
  ['call may recurse', 'back = $(if $1,$(call back,$(wordlist 2,9,$1))$(firstword $1))\nR = $(call back,a b c)', 'cba'],
  [
    'wildcard',
    'R = $(wildcard */?.dts none d/b.h */ d/*/)\n//- d/a.dts\n//- d/ab.dts\n//- d/b.h\n//- .e/a.dts',
    'd/a.dts d/b.h d/',
  ],
];

export const MAKEFILES = examples.map(([title, source, result]) => ({ title, source, result }));
