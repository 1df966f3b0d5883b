function y = tansig(x)
% The hyperbolic tangent as a transfer function.
    y = tanh(x);
end
