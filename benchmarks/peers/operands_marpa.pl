# operands_marpa.pl OPERANDS: builds and frees the forest of n+n+...+n under E -> E + E | n, and prints the seconds.
use strict;
use warnings;
use Marpa::R2;
use Time::HiRes 'time';

my $operands = shift or die "usage: operands_marpa.pl OPERANDS\n";
my $grammar = Marpa::R2::Scanless::G->new({source => \"e ::= e '+' e | 'n'"});
my $text = join '+', ('n') x $operands;
my $start = time;
my $parser = Marpa::R2::Scanless::R->new({grammar => $grammar, too_many_earley_items => 1e9});
$parser->read(\$text);
$parser->ambiguity_metric or die "no parse\n";    # forces the forest (Marpa's "bocage")
undef $parser;
printf "%.6f\n", time - $start;
